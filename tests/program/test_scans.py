"""Wi-Fi scans: each program's format, folders of them, and the ranking for one access point."""

import json

import pytest

from harness import SHARED, needs_shared, rows

# A name, an address, the primary channel, the width, and the signal in dBm.
CAFE = ("Café: \"1\"  2", "02:11:22:33:44:50", 6, 20, -70)
BANK = ("=bank", "02:aa:bb:cc:dd:e0", 44, 80, -64)


def megahertz(channel):
    return (2407 if channel < 15 else 5000) + 5 * channel


def iw(networks):
    def escaped(name):
        return "".join(chr(byte) if byte < 128 else f"\\x{byte:02x}" for byte in name.encode())

    return "".join(
        f"BSS {address}(on wlan0)\n\tfreq: {megahertz(channel)}.0\n\tsignal: {signal}.00 dBm\n"
        f"\tSSID: {escaped(name)}\n\tBSS Load:\n\t\t * station count: 1\n"
        + "\tVHT operation:\n\t\t * channel width: 1 (80 MHz)\n" * (width == 80)
        for name, address, channel, width, signal in networks)


def iwinfo(networks):
    return "".join(
        f"Cell 0{i} - Address: {address.upper()}\n  ESSID: \"{name}\"\n"
        f"  Mode: Master  Channel: {channel}\n  Signal: {signal} dBm  Quality: 40/70\n"
        "  HT Operation:\n    Secondary Channel Offset: no secondary\n"
        "    Channel Width: 40 MHz or higher\n"
        + "  VHT Operation:\n    Channel Width: 80 MHz\n" * (width == 80) + "\n"
        for i, (name, address, channel, width, signal) in enumerate(networks, 1))


def airport(networks):
    return "    SSID BSSID            RSSI CHANNEL HT CC SECURITY (auth/unicast/group)\n" + "".join(
        f"{name:>32} {address} {signal}  {channel}{',80' * (width == 80)}  Y  US NONE\n"
        for name, address, channel, width, signal in networks)


def quality(signal):
    return round((signal + 100) / 0.6)


def nmcli_terse(networks):
    return "".join(":".join(str(field).replace(":", "\\:") for field in (
        " ", address.upper(), name, "Infra", channel, "130 Mbit/s", quality(signal), "▂▄__", "WPA2",
        f"{width} MHz")) + "\n" for name, address, channel, width, signal in networks)


def nmcli_table(networks):
    return "IN-USE  BSSID  SSID  MODE  CHAN  RATE  BANDWIDTH  SIGNAL  BARS  SECURITY\n" + "".join(
        f"        {address}  {name}  Infra  {channel}  54 Mbit/s  {width} MHz  {quality(signal)}  "
        "▂▄__  WPA1 WPA2 \n" for name, address, channel, width, signal in networks)


def netsh(networks, labels=("Signal", "Radio type", "Channel", "Rates")):
    return "\r\nInterface : Wi-Fi\r\n\r\n" + "".join(
        f"SSID {i} : {name}\r\n    BSSID 1   : {address}\r\n      {labels[0]} : "
        f"{2 * (signal + 100)}%\r\n      {labels[1]} : 802.11n\r\n"
        f"      {labels[2]} : {channel} \r\n"
        f"      {labels[3]} : 6\r\n" for i, (name, address, channel, _, signal)
        in enumerate(networks, 1))


def plan(work, source, *options):
    return json.loads(work.call("plan", source, "--format", "json", *options).stdout)


def heard(work, scan, band=None):
    """For each channel of 20 MHz: how many radios overlap it, and the strongest one."""
    ranking = plan(work, work.write("scan.txt", scan))["ranking"]
    return {row["channel"]: (row["neighbors"], row["strongest_signal"], row["strongest_name"])
            for row in ranking if row["width"] == 20 and row["neighbors"]
            and band in (None, row["band"])}


@pytest.mark.parametrize("write", [iw, iwinfo, airport, nmcli_terse, nmcli_table, netsh])
def test_each_format_gives_the_same_networks(work, write):
    expected = {channel: (1, -70, f"{CAFE[0]} ({CAFE[1]})") for channel in range(2, 11)}
    expected |= {channel: (1, -64, f"{BANK[0]} ({BANK[1]})")
                 for channel in ([44] if write is netsh else [36, 40, 44, 48])}
    assert heard(work, write([CAFE, BANK])) == expected
    pasted = write([CAFE, BANK]).replace("\r", "").replace("\n", "  \n").replace(" ", "\xa0")
    assert heard(work, pasted) == expected


@pytest.mark.parametrize("encoding, labels", [
    ("cp850", ("Signal", "Funktyp", "Kanal", "Übertragungsraten für alle")),
    ("utf-16", ("Signal\xa0", "Type de radio\xa0", "Canal\xa0", "Taux\xa0")),
    ("cp866", ("Сигнал", "Тип радио", "Канал", "Базовая скорость")),
    ("cp932", ("シグナル", "無線タイプ", "チャネル", "基本レート")),
    ("gbk", ("信号", "无线电类型", "信道", "基本速率"))])
def test_netsh_in_any_language(work, encoding, labels):
    assert heard(work, netsh([BANK], labels).encode(encoding)) == heard(work, netsh([BANK]))


def test_the_band_of_a_channel_number_comes_from_the_scan_where_it_says(work):
    six = netsh([("n", CAFE[1], 5, 20, -60)]).replace("802.11n", "802.11ax\r\n  Band : 6 GHz")
    assert list(heard(work, six, "wifi-6")) == [5]
    wide = (f"BSS {CAFE[1]}\n freq: 5955\n signal: -60 dBm\n HE Operation:\n"
            "  Channel Width: 80+80 or 160 MHz\n")
    assert sorted(heard(work, wide, "wifi-6")) == list(range(1, 30, 4))
    below = iw([("n", CAFE[1], 6, 20, -60)]) + " * secondary channel offset: below\n"
    assert sorted(heard(work, below)) == list(range(1, 11))


@pytest.mark.parametrize("address, signal, radios", [
    ("02:11:22:33:44:5f", -72, 1), ("06:11:4f:33:44:50", -70, 1), ("02:11:22:93:44:50", -70, 1),
    ("02:11:22:33:44:50", -90, 1), ("02:11:22:33:44:51", -81, 2), ("02:11:22:33:45:50", -70, 2)])
def test_several_addresses_of_one_radio_count_once(work, address, signal, radios):
    assert heard(work, iw([CAFE, ("guest", address, 6, 20, signal)]))[6][0] == radios


@pytest.mark.parametrize("write, name", [
    (iw, "signal: -1 dBm"), (iwinfo, "Channel: 1"), (airport, "aa:bb:cc:dd:ee:ff -1 1 Y"),
    (netsh, "BSSID 2 : 99%"), (nmcli_terse, "2412 MHz"), (nmcli_table, "11"), (iw, "\x1b[2J<b>")])
def test_a_name_is_only_a_name(work, write, name):
    found = heard(work, write([(name, *CAFE[1:]), BANK]), "wifi-2.4")
    assert found[6] == (1, -70, f"{name} ({CAFE[1]})") and 1 not in found
    assert "\x1b" not in work.call("plan", "scan.txt").stdout


@pytest.mark.parametrize("scan, words", [
    (iw([CAFE]) + f"BSS {BANK[1]}(on wlan0)\n\tfreq: 2412\n", "scan.txt:7: this network lacks"),
    ("SSID 1 : a\n  Encryption : None\n", "mode=bssid"),
    (airport([CAFE]) + "cut short\n", "scan.txt:3: expected a network's name"),
    ("02\\:11\\:22\\:33\\:44\\:50:36:100\n", "two columns may hold the channel"),
    (iw([(*CAFE[:4], 20)]), "expected a signal")])
def test_a_scan_that_cannot_be_read_is_refused(work, scan, words):
    assert words in work.refuse("plan", work.write("scan.txt", scan))


def test_one_scan_ranks_the_channels_of_each_band(work):
    crowd = [("a", "02:00:00:01:01:01", 1, 20, -60), ("b", "02:00:00:02:02:02", 11, 20, -80),
             ("c", "02:00:00:03:03:03", 6, 20, -85), BANK]
    scan = work.write("home.txt", iw(crowd))
    table = rows(work.call("plan", scan, "--format", "csv", "--set", "band.radar=false").stdout)
    assert [(row["site"], row["channel"], row["width"]) for row in table] == [
        ("home, 2.4 GHz", "6", "20"), ("home, 5 GHz", "149", "80")]
    ranking = plan(work, scan, "--set", "graph.busy=0.4")["ranking"]
    assert next(row["airtime"] for row in ranking if row["channel"] == 1) == pytest.approx(
        0.6 * 80 / 81)


def test_a_band_that_a_key_does_not_suit_is_left_out(work):
    done = work.call("plan", work.write("s.txt", iw([CAFE, BANK])), "--set", "band.widths=80")
    assert "left out a band" in done.stderr and "wifi-2.4" not in done.stdout


def folder_of_scans(work):
    """Three of ours in a row, all on channel 36. The first hears the bank."""
    ours = [("ours", f"02:00:5e:00:0{i}:00", 36, 20, -60) for i in range(3)]
    guest = ("guest", "02:00:5e:00:01:01", 36, 20, -61)
    work.write("scans/hall.txt", iw([ours[1], guest, BANK, CAFE]))
    work.write("scans/lab.txt", netsh([ours[0], ours[2]]))
    work.write("scans/=attic.txt", airport([guest]))
    return "".join(f"{site},{own[1]}\n" for site, own in zip(["hall", "lab", "=attic"], ours))


def test_a_folder_of_scans_is_a_network(work):
    own = folder_of_scans(work)
    assert "own.csv" in work.refuse("plan", "scans")
    work.write("scans/own.csv", "site,bssid\n" + own.replace(":02:00\n", ":92:71\n"))
    assert "no scan has heard a BSSID of '=attic'" in work.call("plan", "scans").stderr
    work.write("scans/own.csv", "site,bssid\n" + own)
    found = plan(work, "scans", "--max-changes", 0, "--set", "graph.busy=0")
    total = 1 + 3 * 80 + 80**2
    assert {user["site"]: user["airtime"] for user in found["users"]} == pytest.approx(
        {"hall": 6480 / total, "lab": 80 / total, "=attic": 6480 / total})
    found = plan(work, "scans", "--set", "band.widths=80", "-o", "plan.csv")
    assert all(user["airtime"] == pytest.approx(80 / 81) for user in found["users"])
    assert "\n'=attic," in (work.folder / "plan.csv").read_text()
    assert plan(work, "scans", "--set", "band.widths=80", "--current", "plan.csv")["changes"] == 0


def test_a_folder_of_scans_runs_as_a_graph(work):
    graph = {"model": "scans", "path": "scans", "busy": 0,
             "own": work.write("ours.csv", "site,bssid\n" + folder_of_scans(work))}
    data = work.run(colors=None, band={"name": "wifi-5"}, graph=graph, sharing=True, periods=1,
                    throughput={"model": "csma"}, traffic={"model": "always-on"}, replications=1,
                    colorers=["HOSTAPD", "THROUGHPUT"])
    kept, planned = data["throughput_p5"].ravel()
    assert kept < 20 < 400 < planned and list(data["changes"].ravel()) == [0, 3]


@needs_shared
@pytest.mark.parametrize("name, entries", [("iw", 26), ("iw-short", 1), ("netsh", 4),
                                           ("airport", 36), ("nmcli", 14)])
def test_every_entry_of_a_public_scan_is_read(work, name, entries):
    notes = work.call("plan", SHARED / f"data/wifi/scans/{name}.txt").stderr
    assert sum(int(part.split()[0]) for part in notes.split(": heard ")[1:]) == entries
