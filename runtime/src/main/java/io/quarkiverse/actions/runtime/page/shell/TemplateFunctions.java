package io.quarkiverse.actions.runtime.page.shell;

import io.quarkiverse.actions.Actions;
import io.quarkiverse.actions.runtime.http.Exchange;
import io.quarkiverse.actions.runtime.page.Views;
import io.quarkiverse.actions.runtime.security.CallerResolver;
import io.quarkus.arc.Arc;
import io.quarkus.qute.TemplateExtension;
import java.net.URI;
import java.util.List;

/** What the application's own Qute templates can ask for, as in {@code {quarkusActions:messages}}. The names are public API. */
@TemplateExtension(namespace = "quarkusActions")
public final class TemplateFunctions {

    private TemplateFunctions() {}

    /** The messages that a run or a form has left for this page. They are shown once. */
    static List<Views.Alert> messages() {
        return bean(CallerResolver.class)
                .currentRequest()
                .map(http -> bean(PageShell.class).alerts(Exchange.of(http, "Messages", null)))
                .orElse(List.of());
    }

    /** The page of an action. */
    static URI url(String action) {
        return bean(Actions.class).get(action).url();
    }

    /** The page of an action for a key, an entity or a collection of either. */
    static URI url(String action, Object selection) {
        return bean(Actions.class).get(action).select(selection).url();
    }

    private static <T> T bean(Class<T> type) {
        return Arc.container().instance(type).get();
    }
}
