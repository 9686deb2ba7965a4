package io.quarkiverse.actions.runtime.model;

import java.util.List;

/** See {@link ActionForm}. An empty text stands for the default. */
public record FormModel(
        List<SectionModel> sections,
        String help,
        String confirmLabel,
        String cancelLabel,
        boolean listObjects,
        String template,
        String path) {}
