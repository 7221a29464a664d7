/** Seeded families of networks, and the benchmark sets built from them. */
@NullMarked
package qoa.instances.generate;

import org.jspecify.annotations.NullMarked;
