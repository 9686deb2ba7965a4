package io.quarkiverse.actions.shop;

import io.quarkus.test.junit.QuarkusIntegrationTest;

/** The same calls, against the native executable. */
@QuarkusIntegrationTest
class ShopApiIT extends ShopApiTest {}
