/**
 * The command line. Each command parses options, calls the library, and prints. {@code Main} lists
 * the commands, which lie in the packages under {@code internal}. They may use every other package,
 * and none uses them.
 */
@NullMarked
package qoa.verify.cli;

import org.jspecify.annotations.NullMarked;
