/** The JSON lines that {@code qoa serve} answers, and that a worker is sent. */
@NullMarked
package qoa.verify.internal.wire;

import org.jspecify.annotations.NullMarked;
