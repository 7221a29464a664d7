/** The paper's claims, each tested against exact answers. */
@NullMarked
package qoa.verify.claims;

import org.jspecify.annotations.NullMarked;
