package io.quarkiverse.actions.runtime.input.form;

import io.quarkiverse.actions.runtime.model.FormModel;
import java.net.URI;
import org.jspecify.annotations.Nullable;

/** The texts and options of a form's page. They are set through the {@link Form}. An empty text means the default. */
public final class PageOptions {
    String title = "";
    String help;
    String confirmLabel;
    String cancelLabel;
    boolean listObjects;
    String template;

    @Nullable
    URI redirect;

    PageOptions(FormModel model) {
        help = model.help();
        confirmLabel = model.confirmLabel();
        cancelLabel = model.cancelLabel();
        listObjects = model.listObjects();
        template = model.template();
    }

    public String title() {
        return title;
    }

    public String help() {
        return help;
    }

    public String confirmLabel() {
        return confirmLabel;
    }

    public String cancelLabel() {
        return cancelLabel;
    }

    public boolean listObjects() {
        return listObjects;
    }

    public String template() {
        return template;
    }

    public @Nullable URI redirect() {
        return redirect;
    }
}
