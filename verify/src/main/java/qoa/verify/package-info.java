/** Runs algorithms, and lets nothing of theirs through that the checker has not passed. */
@NullMarked
package qoa.verify;

import org.jspecify.annotations.NullMarked;
