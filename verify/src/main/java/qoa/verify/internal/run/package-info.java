/**
 * What running needs beside the algorithms: threads, child processes, and the code that a command
 * runs. It uses {@code files} and the engines.
 */
@NullMarked
package qoa.verify.internal.run;

import org.jspecify.annotations.NullMarked;
