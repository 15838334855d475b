package org.blindhop.examples;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A made-up payments graph of two banks, the same on every run. Beside the everyday transfers lies
 * one chain from A-9001 to A-9004 that leaves bank A, passes a flagged account, and comes back.
 */
final class Payments {
  private static final int ACCOUNTS_PER_BANK = 1500;
  private static final int TRANSFERS_PER_ACCOUNT = 2;
  private static final int ONE_IN_CROSSES = 20;
  private static final int ONE_IN_IS_FLAGGED = 300;
  private static final List<String> CHAIN =
      List.of("A-9001", "A-9002", "B-9001", "B-9002", "B-9003", "A-9003", "A-9004");
  private static final String MULE = "B-9004";

  private record Transfer(String payer, String payee, double days) {}

  private final List<Transfer> transfers = new ArrayList<>();
  private final Set<String> flagged = new HashSet<>(Set.of(MULE));

  Payments() {
    for (int serial = 0; serial < 2 * ACCOUNTS_PER_BANK * TRANSFERS_PER_ACCOUNT; serial++) {
      boolean fromA = serial % 2 == 0;
      int payer = serial / 2 % ACCOUNTS_PER_BANK;
      // Squaring sends most transfers to a few accounts, as to shops.
      double popularity = scatter(serial, 1000) / 1000.0;
      int payee = (int) (popularity * popularity * ACCOUNTS_PER_BANK);
      boolean crosses = scatter(-serial, ONE_IN_CROSSES) == 0;
      transfers.add(
          new Transfer(
              account(fromA, payer),
              account(fromA != crosses, payee),
              1 + scatter(serial, 9) / 2.0));
      if (payer % ONE_IN_IS_FLAGGED == ONE_IN_IS_FLAGGED - 1) {
        flagged.add(account(fromA, payer));
      }
    }
    for (int i = 1; i < CHAIN.size(); i++) {
      transfers.add(new Transfer(CHAIN.get(i - 1), CHAIN.get(i), 0.5));
    }
    transfers.add(new Transfer("B-9002", MULE, 0.5));
    transfers.add(new Transfer(MULE, account(false, 7), 1));
    transfers.add(new Transfer("A-9004", account(true, 1400), 1));
  }

  private static String account(boolean atA, int number) {
    return String.format(Locale.ROOT, "%s-%04d", atA ? "A" : "B", number);
  }

  private static int scatter(int serial, int range) {
    long mixed = serial * 0x9e3779b97f4a7c15L;
    return Math.floorMod(((mixed ^ (mixed >>> 31)) * 0xbf58476d1ce4e5b9L) >>> 32, range);
  }

  private static String bankOf(String account) {
    return account.startsWith("A") ? "bank-a" : "bank-b";
  }

  /** Writes what one bank knows, as accounts.csv and transfers.csv. */
  void export(String bank, Path directory) throws IOException {
    List<Transfer> known =
        transfers.stream()
            .filter(t -> bankOf(t.payer()).equals(bank) || bankOf(t.payee()).equals(bank))
            .toList();
    write(
        directory.resolve("transfers.csv"),
        "payer,payee,days",
        known.stream().map(t -> t.payer() + "," + t.payee() + "," + t.days()));
    write(
        directory.resolve("accounts.csv"),
        "iban,bank,flagged",
        known.stream()
            .flatMap(t -> Stream.of(t.payer(), t.payee()))
            .distinct()
            .sorted()
            .map(
                iban ->
                    iban
                        + ","
                        + bankOf(iban)
                        + ","
                        + (bankOf(iban).equals(bank) && flagged.contains(iban))));
  }

  private static void write(Path file, String header, Stream<String> rows) throws IOException {
    Files.write(file, Stream.concat(Stream.of(header), rows).toList());
  }
}
