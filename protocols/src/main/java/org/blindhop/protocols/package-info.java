/**
 * What two parties compute together. Nothing here knows of networks, files or databases.
 *
 * <p>Offered to users: {@code Both}, {@code Party} and {@code AbortException}. The rest is
 * internal.
 */
@NullMarked
package org.blindhop.protocols;

import org.jspecify.annotations.NullMarked;
