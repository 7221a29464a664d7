/**
 * What every command stands on: exit codes, printing, progress, and the quoting of commands for a
 * shell. It uses {@code options}.
 */
@NullMarked
package qoa.verify.cli.internal.console;

import org.jspecify.annotations.NullMarked;
