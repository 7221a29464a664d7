/**
 * Seeded families of networks, and the benchmark sets built from them. It uses {@code
 * qoa.instances}.
 */
@NullMarked
package qoa.instances.generate;

import org.jspecify.annotations.NullMarked;
