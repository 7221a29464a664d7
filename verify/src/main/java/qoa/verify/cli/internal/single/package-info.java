/** The commands on one network. Those that solve or check call {@link qoa.verify.Qoa}. */
@NullMarked
package qoa.verify.cli.internal.single;

import org.jspecify.annotations.NullMarked;
