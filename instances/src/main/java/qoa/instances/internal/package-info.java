/**
 * Work on schedules that the heuristics, the solvers and the harness share. The checker uses none
 * of it. It is no part of the API.
 */
@NullMarked
package qoa.instances.internal;

import org.jspecify.annotations.NullMarked;
