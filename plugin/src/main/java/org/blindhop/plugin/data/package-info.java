/**
 * A bank's data as an index sees it: which nodes and relationships count, and how keys and weights
 * are read.
 *
 * <p>Offered to users: {@code BankGraph.inner} and {@code NodeRecord.key}. The rest is internal.
 */
@NullMarked
package org.blindhop.plugin.data;

import org.jspecify.annotations.NullMarked;
