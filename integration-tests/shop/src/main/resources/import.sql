insert into clerk (id, login, name, staff) values
  (1, 'manager', 'Shop manager', true),
  (2, 'support', 'Support desk', true),
  (3, 'newcomer', 'New manager', false);
insert into clerk (id, login, name, staff)
  select 3 + n, 'trainee' || n, 'Trainee ' || n, false from generate_series(1, 8) n;

-- The businesses are invented.
insert into customer (id, name, email, street, city, country, mustResetPassword) values
  (1, 'Amberfield Bakery', 'office@amberfieldbakery.example', '14 Mill Lane', 'Bristol', 'United Kingdom', false),
  (2, 'Birkenhof Gästehaus', 'hello@birkenhofgastehaus.example', 'Lindenallee 27', 'Freiburg', 'Germany', false),
  (3, 'Blue Heron Tearooms', 'orders@blueherontearooms.example', '8 Quay Street', 'Galway', 'Ireland', false),
  (4, 'Café Morgentau', 'office@cafemorgentau.example', 'Gartengasse 5', 'Graz', 'Austria', false),
  (5, 'Casa Limoeiro', 'hello@casalimoeiro.example', 'Rua das Flores 88', 'Coimbra', 'Portugal', false),
  (6, 'Copperleaf Interiors', 'orders@copperleafinteriors.example', '61 Castle Road', 'Edinburgh', 'United Kingdom', false),
  (7, 'De Groene Reiger', 'office@degroenereiger.example', 'Singel 142', 'Utrecht', 'Netherlands', false),
  (8, 'Driftwood & Fern', 'hello@driftwoodfern.example', '3 Harbour View', 'Cork', 'Ireland', false),
  (9, 'Eichwald Architekten', 'orders@eichwaldarchitekten.example', 'Kanalstraße 19', 'Leipzig', 'Germany', false),
  (10, 'Fjällglim Lodge', 'office@fjallglimlodge.example', 'Storgatan 46', 'Östersund', 'Sweden', false),
  (11, 'Foxglove Garden Rooms', 'hello@foxglovegardenrooms.example', '22 Orchard Way', 'York', 'United Kingdom', false),
  (12, 'Granite Gull Coworking', 'orders@granitegullcoworking.example', '9 Dock Place', 'Aberdeen', 'United Kingdom', false),
  (13, 'Havremark Kantine', 'office@havremarkkantine.example', 'Møllevej 31', 'Aarhus', 'Denmark', false),
  (14, 'Hôtel des Trois Saules', 'hello@hoteldestroissaules.example', '17 rue du Port', 'Annecy', 'France', false),
  (15, 'Inkwell & Thistle Books', 'orders@inkwellthistlebooks.example', '40 Bridge Street', 'Stirling', 'United Kingdom', false),
  (16, 'Juniper Yard Studios', 'office@juniperyardstudios.example', '5 Foundry Row', 'Leeds', 'United Kingdom', false),
  (17, 'Kornblume Feinkost', 'hello@kornblumefeinkost.example', 'Marktplatz 12', 'Bamberg', 'Germany', false),
  (18, 'La Cuillère Bleue', 'orders@lacuillerebleue.example', '28 rue des Tanneurs', 'Nantes', 'France', false),
  (19, 'Lanternfish Kitchen', 'office@lanternfishkitchen.example', '73 Marine Parade', 'Brighton', 'United Kingdom', false),
  (20, 'Maison Brindille', 'hello@maisonbrindille.example', '6 place du Marché', 'Namur', 'Belgium', false),
  (21, 'Nordlys Blomster', 'orders@nordlysblomster.example', 'Strandgaten 54', 'Bergen', 'Norway', false),
  (22, 'Olivar del Cierzo', 'office@olivardelcierzo.example', 'Calle Mayor 35', 'Huesca', 'Spain', false),
  (23, 'Osteria Tre Rondini', 'hello@osteriatrerondini.example', 'Via dei Mulini 11', 'Parma', 'Italy', false),
  (24, 'Pebblebrook Nursery', 'orders@pebblebrooknursery.example', '2 Meadow Close', 'Exeter', 'United Kingdom', false),
  (25, 'Quillon Design Office', 'office@quillondesignoffice.example', 'Kaai 67', 'Ghent', 'Belgium', false),
  (26, 'Rosmarin & Rauch', 'hello@rosmarinrauch.example', 'Hafenweg 8', 'Münster', 'Germany', false),
  (27, 'Saltmarsh Guesthouse', 'orders@saltmarshguesthouse.example', '19 Shore Road', 'Sligo', 'Ireland', false),
  (28, 'Tuulikello Kahvila', 'office@tuulikellokahvila.example', 'Rantakatu 23', 'Oulu', 'Finland', false),
  (29, 'Uferlicht Yoga', 'hello@uferlichtyoga.example', 'Seestrasse 90', 'Lucerne', 'Switzerland', false),
  (30, 'Wrenfield Catering', 'orders@wrenfieldcatering.example', '36 Station Road', 'Norwich', 'United Kingdom', false);

-- Every fifth order is new, every fifth is shipped, and the rest are paid. The totals follow from the lines below.
insert into orders (id, status, total, refunded, customer_id, placed)
  select n, case n % 5 when 4 then 'NEW' when 0 then 'SHIPPED' else 'PAID' end, 0, 0,
         1 + n * 7 % 29, current_date - (150 - n) / 3
  from generate_series(1, 150) n;

insert into product (sku, name, department, price, listed)
  select 'P-' || n,
         (array['Oak', 'Steel', 'Copper', 'Linen', 'Slate'])[1 + n % 5] || ' '
           || (array['bowl', 'planter', 'desk lamp', 'tray', 'bench', 'shelf'])[1 + n % 6]
           || case when n <= 30 then '' else ', '
                || (array['natural', 'charcoal', 'sage', 'ivory', 'ochre', 'indigo', 'rust', 'moss', 'sand', 'plum', 'ash', 'teal'])[1 + n / 30 % 12]
                || ', ' || 20 + 5 * (n / 360) || ' cm' end,
         (array['KITCHEN', 'GARDEN', 'HOME_OFFICE'])[1 + n % 3],
         4.90 + n * 7 % 90,
         n % 10 <> 0
  from generate_series(1, 2500) n;

-- Every tenth employee has left.
insert into employee (id, name, active)
  select n,
         (array['Ada', 'Bruno', 'Chloé', 'Dmitri', 'Elif', 'Femi', 'Greta', 'Hiro', 'Inês', 'Jonas', 'Kavya', 'Liam', 'Mei'])[1 + n % 13]
           || ' '
           || (array['Adler', 'Berg', 'Costa', 'Dubois', 'Eze', 'Fischer', 'García', 'Haddad', 'Ito', 'Jansen', 'Kowal', 'Lind'])[1 + n % 12],
         n % 10 <> 0
  from generate_series(1, 150) n;

insert into orderline (id, order_id, product_sku, quantity, unitPrice, amount)
  select row_number() over (order by n, line), n, sku, quantity, price, quantity * price
  from generate_series(1, 150) n, generate_series(1, 2 + n % 3) line,
       lateral (select 1 + (n + line * line) % 4 as quantity) chosen, product
  where sku = 'P-' || 1 + (n * 37 + line * 53) % 199;

update orders set total = (select sum(amount) from orderline where order_id = orders.id),
                  assignee_id = case when status <> 'NEW' and id < 140 then 1 + id * 5 % 7 end;

insert into pricetier (id, product_sku, quantity, price) values
  (1, 'P-5', 10, 37.90),
  (2, 'P-5', 50, 34.90);

insert into contact (id, phone, email) values
  (1, '+47 22 00 00 01', 'orders@fjordwood.example'),
  (2, '+351 22 000 0002', 'vendas@cobre.example');

insert into supplier (id, name, street, city, country, contact_id, currency, since, certificates) values
  (1, 'Fjordwood Joinery', 'Sagveien 4', 'Oslo', 'Norway', 1, 'NOK', 2014, '{FSC,"ISO 9001"}'),
  (2, 'Cobre & Filhos', 'Rua do Almada 120', 'Porto', 'Portugal', 2, 'EUR', 2019, null),
  (3, 'Leinenweberei Süd', 'Mühlgasse 9', 'Ulm', 'Germany', null, 'EUR', 2021, '{GOTS}'),
  (4, 'Schieferwerk Mosel', null, 'Mayen', 'Germany', null, 'EUR', 2009, null),
  (5, 'Northern Steelworks', null, null, null, null, 'GBP', null, null);

insert into supplier_departments (supplier_id, departments) values
  (1, 'KITCHEN'), (1, 'HOME_OFFICE'), (2, 'KITCHEN'), (3, 'KITCHEN'), (4, 'GARDEN');

insert into supplier_employee (supplier_id, buyers_id) values (1, 1), (1, 2), (2, 3);

insert into offer (id, supplier_id, product_sku, price) values
  (1, 1, 'P-5', 21.50), (2, 1, 'P-15', 11.00), (3, 2, 'P-2', 9.40), (4, 2, 'P-7', 30.00), (5, 4, 'P-4', 17.25);

alter sequence contact_seq restart with 1001;
alter sequence supplier_seq restart with 1001;
alter sequence offer_seq restart with 1001;
alter sequence customer_seq restart with 1001;
alter sequence employee_seq restart with 1001;
alter sequence pricetier_seq restart with 1001;
alter sequence clerk_seq restart with 1001;
alter sequence orderline_seq restart with 1001;
alter sequence orders_seq restart with 1001;
