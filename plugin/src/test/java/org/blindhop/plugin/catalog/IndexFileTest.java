package org.blindhop.plugin.catalog;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.blindhop.plugin.config.ConfigMap;
import org.blindhop.plugin.data.Projection;
import org.blindhop.plugin.files.SectionReader;
import org.blindhop.plugin.files.SectionWriter;
import org.junit.jupiter.api.Test;

class IndexFileTest {
  @Test
  void keepsEveryOption() throws IOException {
    Map<String, Object> config =
        Map.ofEntries(
            Map.entry("nodeLabels", List.of("Customer", "Account")),
            Map.entry("relationshipTypes", "OWNS"),
            Map.entry(
                "keyProperty", Map.of("Customer", "id", "Account", List.of("sort", "number"))),
            Map.entry("normalizeKeys", true),
            Map.entry("peer", "bank-b"),
            Map.entry("ownerProperty", "bic"),
            Map.entry("ownerValues", Map.of("bank-b", List.of("BNP*", 30004L))),
            Map.entry("ownerRelationship", "HELD_AT"),
            Map.entry("sharedOwners", "*"),
            Map.entry("sharedLabels", "Device"),
            Map.entry("orientation", "REVERSE"),
            Map.entry("relationshipWeightProperty", "cost"),
            Map.entry("defaultWeight", 2L),
            Map.entry("weightDecimals", 12L),
            Map.entry("timeProperty", "at"),
            Map.entry("amountProperty", "amount"),
            Map.entry("transactionNodes", Map.of("label", "Payment", "from", "FROM", "to", "TO")),
            Map.entry(
                "relationshipFilter", Map.of("status", List.of("SETTLED", 1.5), "test", false)),
            Map.entry("excludeLabels", "Merchant"),
            Map.entry("duplicateKeys", "merge"),
            Map.entry("onBadData", "skip"),
            Map.entry("sets", Map.of("flagged", "Flagged")),
            Map.entry("publicGraph", "registry"));
    Definition definition =
        new Definition(
            "g",
            Projection.of(new ConfigMap(config, Projection.KEYS), Optional.of("bank-a")),
            2,
            0);
    ByteArrayOutputStream file = new ByteArrayOutputStream();

    IndexFile.writeDefinition(new SectionWriter(file), definition);

    assertThat(config).containsOnlyKeys(Projection.KEYS);
    assertThat(
            IndexFile.readDefinition(
                new SectionReader(new ByteArrayInputStream(file.toByteArray()), file.size())))
        .isEqualTo(definition);
  }
}
