/** What the bridge needs from an index, and what a query and its answer consist of. */
@NullMarked
package org.blindhop.bridge.query;

import org.jspecify.annotations.NullMarked;
