package io.quarkiverse.actions.runtime.model;

import io.quarkiverse.actions.Inline;

/** See {@link Inline}. */
public record InlineModel(
        Inline.Style style, int extra, int min, int max, String singular, boolean collapsed, String cssClass) {}
