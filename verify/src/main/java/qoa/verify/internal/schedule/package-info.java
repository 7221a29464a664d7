/**
 * Turns what a user's algorithm gives, a schedule or a tree, into a checked schedule. It uses
 * {@code check} and Waiting-Assignment.
 */
@NullMarked
package qoa.verify.internal.schedule;

import org.jspecify.annotations.NullMarked;
