/** The command line. Each command parses options, calls the library, and prints. */
@NullMarked
package qoa.verify.cli;

import org.jspecify.annotations.NullMarked;
