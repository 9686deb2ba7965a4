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
import java.net.URI;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;

@RunsIn(DefaultApplication.class)
class FieldHtmlTest {

    @Authenticated
    public static class Marked {
        @Action
        void write(@Input(widget = Widget.TEXTAREA) String letter) {}

        @Action
        void link(URI site, @Input(widget = Widget.URL) String mirror, String plain, URI fixed) {}

        @Customize(actions = "link")
        void known(FormSpec form) {
            form.field("site").initial(URI.create("https://example.com/?a=1&b=2"));
            form.field("mirror").initial("javascript:alert(1)");
            form.field("plain").initial("https://example.com/plain");
            form.field("fixed").initial(URI.create("http://example.com/fixed")).readOnly();
        }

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

    @Test
    void onlyAUrlFieldThatHoldsAWebAddressGetsALink() {
        Screen form = Screen.open("north", "/admin/actions/marked/link");
        assertThat(Jsoup.parse(form.source())
                        .select("[data-field] a[rel*=noopener]")
                        .eachAttr("href"))
                .containsExactly("https://example.com/?a=1&b=2", "http://example.com/fixed");
        assertThat(form.fill("site", "data:text/html,x")
                        .fill("mirror", "//example.com")
                        .press("Link")
                        .texts("[data-field] a"))
                .containsExactly("http://example.com/fixed");
    }
}
