package org.blindhop.it;

import java.util.concurrent.atomic.AtomicReference;
import org.blindhop.plugin.catalog.DatabaseCatalogs;
import org.blindhop.plugin.server.Call;
import org.neo4j.exceptions.KernelException;
import org.neo4j.kernel.api.procedure.GlobalProcedures;
import org.neo4j.kernel.internal.GraphDatabaseAPI;
import org.neo4j.procedure.Context;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.Procedure;

/** Hands a test the catalogs of a running bank, which only a procedure can reach. */
public final class CatalogsProcedure {
  private static final AtomicReference<DatabaseCatalogs> HANDED = new AtomicReference<>();

  @Context public Call call;

  @Procedure(name = "test.handOverCatalogs", mode = Mode.READ)
  public void handOver() {
    HANDED.set(call.catalogs());
  }

  /** Once for each start of the bank. */
  static DatabaseCatalogs catalogsOf(Bank bank) throws KernelException {
    ((GraphDatabaseAPI) bank.database())
        .getDependencyResolver()
        .resolveDependency(GlobalProcedures.class)
        .registerProcedure(CatalogsProcedure.class);
    bank.run("CALL test.handOverCatalogs()");
    return HANDED.getAndSet(null);
  }
}
