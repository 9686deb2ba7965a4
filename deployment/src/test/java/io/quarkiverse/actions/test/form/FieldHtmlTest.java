package io.quarkiverse.actions.test.form;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.actions.Action;
import io.quarkiverse.actions.Customize;
import io.quarkiverse.actions.FormSpec;
import io.quarkiverse.actions.Input;
import io.quarkiverse.actions.Widget;
import io.quarkiverse.actions.test.application.DefaultApplication;
import io.quarkiverse.actions.test.application.RunsIn;
import io.quarkiverse.actions.test.bank.Screen;
import io.quarkus.security.Authenticated;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;

@RunsIn(DefaultApplication.class)
class FieldHtmlTest {

    @Authenticated
    public static class Marked {
        @Action
        void write(@Input(widget = Widget.TEXTAREA) String letter) {}

        @Customize(actions = "write")
        void roomy(FormSpec form) {
            form.field("letter").attribute("rows", "12").attribute("placeholder", "\"><b>Dear & co");
        }
    }

    @Test
    void anAttributeIsEscapedAndReplacesTheWidgetsOwn() {
        String source = Screen.open("north", "/admin/actions/marked/write").source();
        Element letter = Jsoup.parse(source).selectFirst("textarea[name=letter]");
        assertThat(letter.attr("placeholder")).isEqualTo("\"><b>Dear & co");
        assertThat(letter.attr("rows")).isEqualTo("12");
        assertThat(source).doesNotContain("rows=\"4\"");
    }
}
