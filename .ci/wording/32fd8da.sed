# Texts that were reworded on purpose since this release, as its shop's tests expect them. Nothing but wording belongs here.

# A count names its entity: bulk.will-run, bulk.cannot, bulk.continue and bulk.drop.
s/This will run on \([0-9]*\) objects/This will run on \1 orders/
s/2 objects cannot be included/2 orders cannot be included/
s/Continue with 28 objects/Continue with 28 orders/
s/Leave out 1 failing object/Leave out 1 order that failed/
