package io.quarkiverse.actions.runtime.page.wizard;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.runtime.draft.DraftService;
import io.quarkiverse.actions.runtime.input.field.Field;
import io.quarkiverse.actions.runtime.input.value.LocaleAndZone;
import io.quarkiverse.actions.runtime.page.request.PageRequest;
import io.quarkiverse.actions.runtime.page.request.PostedForm;
import io.quarkiverse.actions.runtime.store.SecretCipher;
import io.quarkiverse.actions.runtime.text.JsonTrees;
import io.quarkiverse.actions.runtime.wizard.WizardAnswers;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.UUID;

/** Records what a step has posted, and saves a wizard's answers in its draft. */
@Singleton
public final class WizardDraftStore {

    private static final String LOCALE = "locale";
    private static final String ZONE = "zone";
    private static final String VERSION = "edition";

    private final DraftService drafts;
    private final SecretCipher cipher;

    WizardDraftStore(DraftService drafts, SecretCipher cipher) {
        this.drafts = drafts;
        this.cipher = cipher;
    }

    /** The answers that are saved in the request's draft. */
    static WizardAnswers savedAnswers(PageRequest request) {
        return WizardAnswers.of(request.draft().answers());
    }

    /**
     * A value that changes whenever the draft is saved. The review posts it back, so only what was reviewed can be run.
     */
    static String version(PageRequest request) {
        return savedAnswers(request).setting(VERSION).orElse("");
    }

    /** All answers are read in the locale and time zone of the first one, even if the browser's change later. */
    static LocaleAndZone localeAndZone(PageRequest request, WizardAnswers wizardAnswers) {
        return wizardAnswers
                .setting(LOCALE)
                .map(tag -> new LocaleAndZone(
                        Locale.forLanguageTag(tag),
                        ZoneId.of(wizardAnswers.setting(ZONE).orElseThrow())))
                .orElse(request.content().localeAndZone());
    }

    /** The answers, with what has just been posted for this step. */
    static WizardAnswers withPosted(WizardStepState stepState, PostedForm posted, WizardAnswers.Validation validation) {
        List<Field> fields = stepState.fields().stream()
                .filter(field -> !field.settings().isFixed())
                .toList();
        WizardAnswers wizardAnswers = ServerSideAnswers.withSecretPaths(
                        stepState.wizardAnswers(), stepState.state().form())
                .withSetting(LOCALE, posted.localeAndZone().locale().toLanguageTag())
                .withSetting(ZONE, requireNonNull(posted.localeAndZone().zone()).getId());
        // A step that does not apply has no fields, so it keeps its earlier answer.
        WizardAnswers answered = !stepState.navigation().applicableSteps().contains(stepState.step())
                ? wizardAnswers
                : wizardAnswers.with(
                        stepState.step(),
                        JsonTrees.members(posted.valuesFor(fields)),
                        fields.stream()
                                .map(Field::name)
                                .filter(name -> !posted.isNew(name))
                                .toList(),
                        validation);
        return posted.revision().map(answered::withRevision).orElse(answered);
    }

    /** Saves the request's draft with these answers, encrypted if they may hold a secret. */
    Uni<PageRequest> save(PageRequest request, WizardAnswers wizardAnswers) {
        return drafts.save(
                        request.authorized(),
                        request.draft()
                                .withAnswers(wizardAnswers
                                        .withSetting(VERSION, UUID.randomUUID().toString())
                                        .tree()),
                        ServerSideAnswers.hasMarkedSecrets(wizardAnswers)
                                || (ServerSideAnswers.hasPasswords(wizardAnswers)
                                        && cipher.encryptsPasswordsOf(
                                                request.action().id())))
                .map(request::with);
    }
}
