package io.quarkiverse.actions.runtime.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class HtmlRulesTest {

    @Test
    void whatCouldRunRenameOrDisableAControlIsRefused() {
        assertThat(List.of(
                        "onclick",
                        "ONCLICK",
                        "style",
                        "name",
                        "id",
                        "form",
                        "formaction",
                        "type",
                        "value",
                        "disabled",
                        "max",
                        "pattern",
                        "multiple",
                        "aria-describedby",
                        "data-x y",
                        "data-x\"",
                        "data-",
                        ""))
                .allSatisfy(name -> assertThat(HtmlRules.whyNotAttribute(name)).isPresent());
        assertThat(List.of("placeholder", "rows", "aria-label", "data-test-id"))
                .allSatisfy(name -> assertThat(HtmlRules.whyNotAttribute(name)).isEmpty());
    }

    @Test
    void everyDataAttributeThatAScriptLooksForIsRefused() throws IOException {
        Set<String> names = new TreeSet<>();
        try (Stream<Path> assets = Files.list(Path.of("src/main/resources/io/quarkiverse/actions/assets"))) {
            for (Path asset : assets.toList()) {
                Pattern.compile("\\[(data-[a-z-]+)")
                        .matcher(Files.readString(asset))
                        .results()
                        .forEach(found -> names.add(found.group(1)));
            }
        }
        assertThat(names)
                .contains("data-field")
                .filteredOn(name -> HtmlRules.whyNotAttribute(name).isEmpty())
                .as("Start the name with data-qa-, or list it in HtmlRules")
                .isEmpty();
    }

    @Test
    void classesCannotLeaveTheirAttributeOrPassForTheFormsOwn() {
        assertThat(List.of("a\" onclick=\"b", "a>", "a\nb", "wide qa-row"))
                .allSatisfy(
                        classes -> assertThat(HtmlRules.whyNotClasses(classes)).isPresent());
        assertThat(HtmlRules.whyNotClasses("border md:w-1/2 aqa-b")).isEmpty();
    }
}
