/** {@code qoa serve}: requests in JSON lines, for programs in other languages. */
@NullMarked
package qoa.verify.cli.internal.serve;

import org.jspecify.annotations.NullMarked;
