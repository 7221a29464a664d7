/**
 * The search under protocol interference: walks on slots and channels, and the stages of {@code
 * exact} that join them to prices and to clause learning.
 */
@NullMarked
package qoa.exact.internal.stages;

import org.jspecify.annotations.NullMarked;
