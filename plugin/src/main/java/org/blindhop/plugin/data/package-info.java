/**
 * A bank's data as an index sees it: which nodes and relationships count, and how keys and weights
 * are read.
 */
@NullMarked
package org.blindhop.plugin.data;

import org.jspecify.annotations.NullMarked;
