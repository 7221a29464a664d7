/**
 * The network formats, one class each, and the table that lists them. They use {@code draft} and
 * {@code text}.
 */
@NullMarked
package qoa.instances.format.internal.network;

import org.jspecify.annotations.NullMarked;
