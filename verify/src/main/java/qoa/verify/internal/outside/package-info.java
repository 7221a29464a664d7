/**
 * Runs users' algorithms: in Java, as programs, or as schedules that lie in files. It uses {@code
 * rows}.
 */
@NullMarked
package qoa.verify.internal.outside;

import org.jspecify.annotations.NullMarked;
