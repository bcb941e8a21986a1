import pytest


def names(command, *arguments):
    return [clause["name"] for clause in command("clauses", *arguments, "--json").json["clauses"]]


@pytest.mark.parametrize(
    "text",
    ["allowable shear unreinforced", "6.5.2", "§6.5.2(a)", "8.2.6.2", "Fv", "@unreinforced.allowable_shear"],
)
def test_by_words_or_number(command, text):
    assert "unreinforced.allowable_shear" in names(command, text)


def test_a_number_matches_whole_parts_only(command):
    assert names(command, "Eq.", "(6-5)", "--code", "MSJC-92") == ["unreinforced.allowable_bending"]
    assert names(command, "5.2", "--code", "MSJC-92") == []


def test_a_list_shows_the_edition_that_has_the_number(command):
    rows = [line for line in command("clauses", "9.3.4.1.2").out.splitlines() if line.startswith("@")]
    assert len(rows) > 4
    assert all("TMS402-16" in row and "§9.3.4.1.2" in row for row in rows)


def test_one_in_full(command):
    out = command("clauses", "unreinforced.allowable_shear").out
    for said in (
        "1.5*sqrt_psi(f'_m)",
        "MSJC-92",
        "§6.5.2",
        "TMS402-16",
        "§8.2.6.2†",
        "A_n > 0",
        "net area",
        "† Not confirmed",
    ):
        assert said in out


def test_json_gives_the_place_in_each_edition(command):
    (clause,) = command("clauses", "unreinforced.allowable_bending", "--json").json["clauses"]
    assert (clause["formula"], clause["range"]) == ("1/3*f'_m", ["f'_m > 0"])
    assert {each["edition"]: each["reference"]["equation"] for each in clause["editions"]} == {
        "MSJC-92": "6-5", "MSJC-05": "2-14", "TMS402-11": "2-18", "TMS402-16": "8-15", "TMS402-22": "8-13",
    }  # fmt: skip


def test_rerun_under_another_edition_keeps_the_users_own_numbers_in_theirs(calc):
    text = "code: MSJC-92\nF_b = @unreinforced.allowable_bending(f'_m = 3 ksi)\ncheck 1 psi <= F_b ; Mine [6.3.1.1]"
    run = calc(text, "--code", "TMS 402-22")
    assert (run.json["sheets"][0]["code"], run.steps["F_b"]["reference"]["equation"]) == ("TMS402-22", "8-13")
    assert run.checks[0]["reference"]["edition"] == "MSJC-92"
