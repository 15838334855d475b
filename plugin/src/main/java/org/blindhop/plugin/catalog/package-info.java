/**
 * The indexes of each database: building them, keeping them up with commits, and keeping them
 * across restarts. It sees a database only as a {@link org.blindhop.plugin.catalog.Store}.
 *
 * <p>Offered to users: {@code DatabaseCatalogs.overlays}, to pass to an {@code OverlayQuery}. The
 * rest is internal.
 */
@NullMarked
package org.blindhop.plugin.catalog;

import org.jspecify.annotations.NullMarked;
