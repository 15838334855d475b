/** What two parties compute together. Nothing here knows of networks, files or databases. */
@NullMarked
package org.blindhop.protocols;

import org.jspecify.annotations.NullMarked;
