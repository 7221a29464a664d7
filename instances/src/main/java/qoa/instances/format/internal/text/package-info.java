/**
 * Bytes to lines, cells, numbers, JSON and XML, within the limits and with a line for every fault.
 * It knows nothing of networks, and uses only {@link qoa.instances.InputException}.
 */
@NullMarked
package qoa.instances.format.internal.text;

import org.jspecify.annotations.NullMarked;
