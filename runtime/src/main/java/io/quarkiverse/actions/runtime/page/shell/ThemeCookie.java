package io.quarkiverse.actions.runtime.page.shell;

import io.quarkiverse.actions.runtime.http.Exchange;
import io.vertx.core.http.Cookie;
import io.vertx.core.http.CookieSameSite;
import java.time.Duration;
import java.util.Set;

/** The theme that a person has chosen. The script sets the same cookie without a request. */
public final class ThemeCookie {

    private static final String COOKIE = "quarkus-actions-theme";
    private static final Set<String> THEMES = Set.of("light", "dark");

    private ThemeCookie() {}

    /** Empty to follow the system. */
    static String of(Exchange exchange) {
        Cookie cookie = exchange.http().request().getCookie(COOKIE);
        return cookie != null && THEMES.contains(cookie.getValue()) ? cookie.getValue() : "";
    }

    public static void set(Exchange exchange, String theme) {
        exchange.http()
                .response()
                .addCookie(Cookie.cookie(COOKIE, THEMES.contains(theme) ? theme : "system")
                        .setPath("/")
                        .setMaxAge(Duration.ofDays(365).toSeconds())
                        .setSameSite(CookieSameSite.LAX));
    }
}
