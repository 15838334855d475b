package org.blindhop.plugin.server;

import org.blindhop.bridge.support.OperatorLog;
import org.neo4j.configuration.Config;
import org.neo4j.dbms.api.DatabaseManagementService;
import org.neo4j.kernel.api.procedure.GlobalProcedures;
import org.neo4j.kernel.extension.ExtensionFactory;
import org.neo4j.kernel.extension.ExtensionType;
import org.neo4j.kernel.extension.context.ExtensionContext;
import org.neo4j.kernel.lifecycle.Lifecycle;
import org.neo4j.kernel.lifecycle.LifecycleAdapter;
import org.neo4j.logging.Log;
import org.neo4j.logging.internal.LogService;
import org.neo4j.memory.MemoryPools;

/** Neo4j finds this through its service file, and starts one Blindhop for the whole server. */
public final class BlindhopExtensionFactory
    extends ExtensionFactory<BlindhopExtensionFactory.Dependencies> {
  /** What Neo4j provides. */
  public interface Dependencies {
    Config config();

    DatabaseManagementService databases();

    GlobalProcedures procedures();

    LogService logs();

    MemoryPools memoryPools();
  }

  public BlindhopExtensionFactory() {
    super(ExtensionType.GLOBAL, "blindhop");
  }

  @Override
  public Lifecycle newInstance(ExtensionContext context, Dependencies dependencies) {
    Blindhop blindhop =
        new Blindhop(
            dependencies.config(),
            dependencies.databases(),
            dependencies.memoryPools(),
            operatorLog(dependencies.logs().getUserLog(Blindhop.class)));
    return new LifecycleAdapter() {
      @Override
      public void init() {
        // Procedures are compiled before start(), and need the component by then.
        dependencies
            .procedures()
            .registerComponent(
                Call.class,
                call ->
                    new Call(
                        blindhop,
                        call.graphDatabaseAPI().databaseName(),
                        call.securityContext().subject().executingUser()),
                true);
      }

      @Override
      public void start() {
        blindhop.start();
      }

      @Override
      public void stop() {
        blindhop.stop();
      }
    };
  }

  private static OperatorLog operatorLog(Log log) {
    return new OperatorLog() {
      @Override
      public void info(String message) {
        log.info("Blindhop: %s", message);
      }

      @Override
      public void warn(String message) {
        log.warn("Blindhop: %s", message);
      }
    };
  }
}
