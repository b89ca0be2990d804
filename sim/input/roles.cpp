#include "sim/input/roles.hpp"

#include <algorithm>
#include <array>
#include <stdexcept>

namespace chromasim {
namespace {

constexpr std::string_view access_points = "`band`, `throughput` or always-on traffic";

// A row without `tables` has no key. It describes headings for other rows, or for a warning.
constexpr std::array role_table{
    // Sites.
    Role{
        .name = "name",
        .tables = "sites",
        .usual =
            "site siteid id cell cellid station stationid basestation objectid sitename name label",
        .words = "@site id *name nom nombre nome naam label code mac"},
    Role{.name = "latitude",
         .tables = "sites calls",
         .type = Role::Type::coordinate,
         .usual = "latitude lat",
         .words = "@north_south",
         .unless = "@east_west @coordinate_part"},
    Role{.name = "longitude",
         .tables = "sites calls",
         .type = Role::Type::coordinate,
         .usual = "longitude lon lng long",
         .words = "@east_west",
         .unless = "@north_south @coordinate_part"},
    Role{.name = "x",
         .tables = "sites calls",
         .type = Role::Type::coordinate,
         .usual = "x xcoord posx easting",
         .words = "x xcoord* east* rechtswert ostwert",
         .unless = "@coordinate_part"},
    Role{.name = "y",
         .tables = "sites calls",
         .type = Role::Type::coordinate,
         .usual = "y ycoord posy northing",
         .words = "y ycoord* north* hochwert nordwert",
         .unless = "@coordinate_part"},
    Role{.name = "position",
         .tables = "sites calls",
         .type = Role::Type::position,
         .words = "geom* wkt *coord* koord* position* posicion posizione pos *location "
                  "localisation *point gps shape geo latlon* latlng lonlat lnglat xy ubicacion "
                  "georeference* lat*+lon* lat*+lng *breite*+*lange* *breite*+*laenge*",
         .unless = "@coordinate_part"},
    Role{.name = "z",
         .tables = "sites",
         .usual = "z zcoord posz",
         .words =
             "z zcoord* alt altitud* elev elevation *height* hgt ht agl amsl *hohe *hoehe hauteur "
             "altura altezza *hoogte",
         .least = -1e100,
         .most = 1e100,
         .looks_like = "a height"},
    Role{.name = "floor",
         .tables = "sites",
         .usual = "floor floornumber floorno storey etage stockwerk",
         .words =
             "floor* storey story level lvl etage stockwerk geschoss piso planta piano verdieping",
         .least = -100,
         .most = 999,
         .looks_like = "a floor"},
    Role{.name = "weight", .tables = "sites edges", .usual = "weight", .least = 0},
    Role{.name = "value", .tables = "sites", .usual = "value", .least = 0, .most = 1e12},
    Role{.name = "demand",
         .tables = "sites",
         .usual = "demand demands trx trxs carriers",
         .least = 0,
         .most = 100'000},
    Role{.name = "channels", .tables = "sites", .usual = "channels"},
    Role{.name = "north_south",
         .words = "lat *latitud* latd* latwgs* trilat geolat gpslat sitelat declat *breite "
                  "breitengrad breedte* breddegrad breddgrad leveysaste szeroko* szer широта"},
    Role{.name = "east_west",
         .words = "lon *lng long *longitud* lond* longd* lonwgs* longwgs* trilong geolon* gpslon* "
                  "sitelon* declon* *lange *laenge langengrad laengengrad lengte* lengdegrad "
                  "langdegrad langdgrad pituusaste długo* dlugo* dł долгота"},
    Role{.name = "coordinate_part",
         .words = "min* mn sec* sc dir* hem* sign ns ew ref err* acc* prec* unit* offset std"},

    // Access points, and the rows of a plan.
    Role{.name = "channel",
         .tables = "sites",
         .usual = "channel arfcn color chan ch primarychannel",
         .words =
             "ch chan *channel* *kanal* canal canale freq *frequen* band *arfcn* bcch bandwidth",
         .looks_like = "a channel",
         .needs = access_points},
    Role{.name = "width",
         .tables = "sites",
         .usual = "width channelwidth bandwidth bw widthmhz channelwidthmhz",
         .needs = access_points},
    Role{.name = "pinned",
         .tables = "sites",
         .usual = "pinned pin fixed locked",
         .needs = access_points},
    Role{.name = "neighbor",
         .tables = "sites",
         .usual = "neighbor neighbour foreign",
         .needs = access_points},
    Role{.name = "busy", .tables = "sites", .usual = "busy busyshare", .needs = access_points},
    // The usual headings of `power` are those of a received one.
    Role{.name = "sent_power",
         .usual = "power txpower transmitpower powerdbm txpowerdbm eirp eirpdbm"},
    Role{.name = "carrier", .usual = "carrier carrierno trx trxid trxno"},
    // Without a band, a `bandwidth` is no count of colors.
    Role{.name = "width_in_colors", .usual = "width"},
    Role{.name = "access_point", .usual = "site name apname ap accesspoint hostname"},
    Role{.name = "bssid", .usual = "bssid mac macaddress address"},

    // The antennas of sites.
    Role{.name = "height",
         .tables = "sites",
         .usual = "height antennaheight antheight heightagl agl",
         .needs = "`radio`"},
    Role{.name = "tilt",
         .tables = "sites",
         .usual = "tilt downtilt totaltilt antennatilt",
         .words = "*tilt",
         .looks_like = "a tilt",
         .needs = "`radio.antenna`"},
    Role{.name = "azimuth",
         .tables = "sites",
         .usual = "azimuth azimut az azi bearing antennaazimuth",
         .words = "az azim* bearing heading *direction orientation beamwidth *richtung",
         .looks_like = "a direction",
         .needs = "`radio.antenna`"},

    // Calls.
    Role{.name = "start",
         .tables = "calls",
         .type = Role::Type::moment,
         .usual = "start starttime callstart arrivaltime arrival begin started startedat timestamp "
                  "datetime time t",
         .words = "start* *starttime begin* arriv* debut inicio inizio anfang* aanvang* setup "
                  "connect connected origination login associated from von opened"},
    Role{.name = "date",
         .tables = "calls",
         .words = "date* *date day *datum tag fecha data dato jour dia giorno dag"},
    Role{.name = "duration",
         .tables = "calls",
         .type = Role::Type::duration,
         .usual = "duration callduration holdingtime holding length dur",
         .words =
             "*duration* dur *dauer duree duracion duracao durata *duur varighet varighed kesto "
             "trwania length holding* *sessiontime talktime airtime elapsed billsec @session_time"},
    Role{.name = "end",
         .tables = "calls",
         .type = Role::Type::moment,
         .usual = "end endtime callend departuretime departure stop stoptime finish ended endedat",
         .words =
             "end ended ende endtime enddate* endzeit stop* *stoptime finish* depart* fin fine "
             "fim eind* slut* disconnect* release* hangup logout disassociated to bis closed"},
    Role{
        .name = "site",
        .tables = "calls",
        .usual = "site siteid cell cellid basestation basestationid station stationid bs tower ap "
                 "sitename vertex node",
        .words =
            "site siteid sitename cell cellid cellname *station stationid tower* mast anten* ap "
            "apname apid accesspoint bs bts bssid enb enodeb* gnb cgi ecgi eci hotspot node "
            "standort* *zelle cellule celda cella estacion stazione sitio sito calledstationid nas",
        .unless = "type count height lat* lon* lng time date calling phone"},
    Role{.name = "bytes",
         .tables = "calls",
         .words = "*bytes byte *octets bits *bit *bits size *size volume kb mb gb tb kib mib gib",
         .unless = "rate speed per s sec ps packet* pkt* window mtu"},
    Role{.name = "session",
         .tables = "calls",
         .usual = "acctuniqueid acctuniquesessionid acctsessionid sessionid callid uniqueid"},
    Role{.name = "status", .tables = "calls", .usual = "acctstatustype"},
    Role{.name = "time",
         .words = "@date time* *time ts epoch *zeit zeitstempel zeitpunkt heure horodat* hora ora "
                  "orario tijd* tid czas godzina when created"},
    Role{.name = "session_time", .words = "session+time talk+time", .unless = "@start @end"},
    Role{.name = "gap", .words = "inter interarr* interval* gap between"},
    Role{.name = "calendar",
         .words = "year month week* dow jahr monat wochentag annee mois ano mes anno mese"},

    // Edges. A source goes with a target that stands between the same two semicolons.
    Role{.name = "source",
         .tables = "edges",
         .usual = "source origin; cell site node; von quelle origen; from src; node1 nodea vertex1 "
                  "site1 sitea id1; sourceid fromnodeid"},
    Role{.name = "target",
         .tables = "edges",
         .usual = "target cible destination; neighbors neighbours neighbor neighbour; nach ziel "
                  "destino; to dst dest; node2 nodeb vertex2 site2 siteb id2; targetid tonodeid"},
    Role{.name = "separation", .tables = "edges", .usual = "separation sep weight w"},

    // Powers.
    Role{.name = "from", .tables = "powers", .usual = "from src source sender transmitter tx"},
    Role{.name = "to", .tables = "powers", .usual = "to dst destination target receiver rx"},
    Role{.name = "power",
         .tables = "powers sites",
         .usual = "rxpower receivedpower rssi meanrssi rssidbm rss rsrp power powerdbm dbm signal "
                  "signaldbm",
         .words = "*power* *pwr eirp erp dbm watt* *leistung puissance potencia potenza",
         .unit = "dBm",
         .least = -300,
         .most = 100,
         .looks_like = "a power",
         .needs = "`radio` or `band`"}};

bool has_entry_of(const Heading& heading, std::string_view list) {
  const auto is_other_role = [&](std::string_view entry) {
    return entry.starts_with('@') && speaks_of(heading, entry.substr(1));
  };
  return heading.has_word(list) ||
         std::ranges::any_of(words_in(list.substr(std::min(list.find('@'), list.size()))),
                             is_other_role);
}

}  // namespace

std::span<const Role> all_roles() {
  return role_table;
}

const Role& role_named(std::string_view name) {
  const auto* const found = std::ranges::find(role_table, name, &Role::name);
  if (found == role_table.end()) {
    throw std::logic_error("there is no role " + std::string(name));
  }
  return *found;
}

bool speaks_of(const Heading& heading, std::string_view role) {
  // Rows of numbers are tried as headers too, and need no closer look.
  if (std::ranges::all_of(heading.words, [](const auto& word) {
        return std::isdigit(static_cast<unsigned char>(word[0])) != 0;
      })) {
    return false;
  }
  const Role& own = role_named(role);
  return has_entry_of(heading, own.words) && !has_entry_of(heading, own.unless);
}

}  // namespace chromasim
