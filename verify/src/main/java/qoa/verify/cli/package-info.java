/**
 * The command line. Each command parses options, calls the library, and prints. It may use every
 * package, and none uses it.
 */
@NullMarked
package qoa.verify.cli;

import org.jspecify.annotations.NullMarked;
