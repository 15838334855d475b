/**
 * The benchmarks, and the parts that they share with the tests: graphs split between two banks, a
 * bank without Neo4j, and a relay that delays or cuts a link.
 */
@NullMarked
package org.blindhop.benchmark;

import org.jspecify.annotations.NullMarked;
