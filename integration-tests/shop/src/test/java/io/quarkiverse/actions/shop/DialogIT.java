package io.quarkiverse.actions.shop;

import io.quarkus.test.junit.QuarkusIntegrationTest;

/** The same clicks, against the native executable. */
@QuarkusIntegrationTest
class DialogIT extends DialogTest {}
