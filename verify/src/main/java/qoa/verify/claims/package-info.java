/**
 * The paper's claims, each tested against exact answers. It uses {@code qoa.verify}, the checker
 * and the engines.
 */
@NullMarked
package qoa.verify.claims;

import org.jspecify.annotations.NullMarked;
