package io.quarkiverse.actions.test.admin;

import static io.quarkiverse.actions.test.bank.Bank.as;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.actions.test.application.AdminApplication;
import io.quarkiverse.actions.test.application.RunsIn;
import io.restassured.response.Response;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The switch of the theme, without JavaScript. */
@RunsIn(AdminApplication.class)
class ThemeTest {
    private static final String COOKIE = "quarkus-actions-theme";

    @ParameterizedTest
    @CsvSource({"dark, dark", "light, light", "system, ''", "%22pink, ''"})
    void theChoiceIsKeptInACookie(String choice, String theme) {
        String cookie = as("north").post("/admin/_theme?theme=" + choice).cookie(COOKIE);
        Document page =
                Jsoup.parse(as("north").cookie(COOKIE, cookie).get("/admin").asString());
        assertThat(page.select("html").attr("data-bs-theme")).isEqualTo(theme);
        assertThat(page.select(".qa-theme [aria-pressed=true]").val()).isEqualTo(theme.isEmpty() ? "system" : theme);
    }

    /** The redirect is read, and never followed. */
    @ParameterizedTest
    @CsvSource(delimiter = ' ', textBlock = """
            http://localhost/admin/account?q=a%20b&page=2 /admin/account?q=a%20b&page=2
            https://elsewhere.invalid/admin/card /admin/card
            https://elsewhere.invalid//elsewhere.invalid/ /admin
            http://localhost/\\elsewhere.invalid /admin
            //elsewhere.invalid/page /admin
            https://elsewhere.invalid /admin
            javascript:void(0) /admin
            http://localhost/admin/account?q={a|b}% /admin/account?q={a|b}%
            '' /admin
            """)
    void itReturnsToAPathOfThisSite(String referer, String path) {
        Response reply = as("north").header("Referer", referer).post("/admin/_theme?theme=dark");
        assertThat(reply.statusCode()).isEqualTo(303);
        assertThat(reply.header("Location")).isEqualTo(path);
    }
}
