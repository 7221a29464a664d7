/**
 * The options that commands share, each with the checks of its values. It uses no other part of the
 * command line.
 */
@NullMarked
package qoa.verify.cli.internal.options;

import org.jspecify.annotations.NullMarked;
