package io.quarkiverse.actions.runtime.entity;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.text.Bundles;
import io.quarkiverse.actions.runtime.text.Names;
import io.quarkiverse.actions.runtime.text.Translations;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EntityNounTest {
    @AfterEach
    void uninstall() {
        Translations.install(Map.of(), Map.of());
    }

    private static List<String> orders(String language, Map<String, String> bundle, int... counts) throws IOException {
        Bundles.install(Map.of(language, bundle));
        Texts texts = Texts.of(List.of(Locale.forLanguageTag(language)));
        return IntStream.of(counts)
                .mapToObj(count -> new EntityNoun("Order", "Orders").counted(count, texts))
                .toList();
    }

    @ParameterizedTest
    @CsvSource({
        "Order, Orders", "Invoice line, Invoice lines", "Category, Categories", "Day, Days", "Address, Addresses",
        "Status, Statuses", "Box, Boxes", "Batch, Batches", "Analysis, Analyses", "Person, People",
        "Contact person, Contact people", "Child, Children", "Staff, Staff", "Settings, Settings", "SKU, SKUs"
    })
    void englishPlurals(String singular, String plural) {
        assertThat(Names.plural(singular)).isEqualTo(plural);
    }

    @Test
    void aNameLosesItsCapitalUnlessItIsAnAbbreviation() throws IOException {
        assertThat(orders("en", Map.of(), 0, 1, 5)).containsExactly("0 orders", "1 order", "5 orders");
        assertThat(new EntityNoun("SKU", "SKUs").counted(2, Texts.of(List.of(Locale.ENGLISH))))
                .isEqualTo("2 SKUs");
    }

    @Test
    void bothFormsAreTranslated() throws IOException {
        assertThat(orders("de", Map.of("Order", "Auftrag", "Orders", "Aufträge"), 1, 5))
                .containsExactly("1 Auftrag", "5 Aufträge");
        assertThat(orders("fr", Map.of("Order", "Commande", "Orders", "Commandes"), 0, 1, 2))
                .containsExactly("0 commande", "1 commande", "2 commandes");
    }

    @Test
    void aTranslatedSingularIsNotMixedWithAnEnglishPlural() throws IOException {
        assertThat(orders("de", Map.of("Order", "Auftrag"), 1, 5)).containsExactly("1 Auftrag", "5 × Auftrag");
    }

    @Test
    void anApplicationCanGiveEveryForm() throws IOException {
        Map<String, String> forms =
                Map.of("Order.one", "{0} zamówienie", "Order.few", "{0} zamówienia", "Order.other", "{0} zamówień");
        assertThat(orders("pl", forms, 1, 2, 5, 22))
                .containsExactly("1 zamówienie", "2 zamówienia", "5 zamówień", "22 zamówienia");
    }

    @Test
    void anApplicationsOwnCountingTextStillHolds() throws IOException {
        assertThat(orders("en", Map.of("quarkus-actions.selection.count.other", "{0} records"), 1, 5))
                .containsExactly("1 order", "5 records");
    }
}
