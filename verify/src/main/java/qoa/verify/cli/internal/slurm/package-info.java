/** Submits the shards of a comparison to Slurm, and asks its queue about them. */
@NullMarked
package qoa.verify.cli.internal.slurm;

import org.jspecify.annotations.NullMarked;
