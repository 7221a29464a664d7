/**
 * What all network formats share: the options, the names of a node's fields, and the rules on
 * sinks, directions and distances. It uses {@code text} and the problem's types.
 */
@NullMarked
package qoa.instances.format.internal.draft;

import org.jspecify.annotations.NullMarked;
