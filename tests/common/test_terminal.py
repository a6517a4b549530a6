from vaxalloc.cli.terminal import say_table


def test_a_wide_table_breaks_its_headings_between_words(capsys):
    columns = ["plan", "hospitalisations per 100,000", "gain of this plan", "worst regret", "infections"]
    columns += ["hospitalisations", "deaths", "yll"]
    say_table("Plans", columns, [["most contacts first", "128.8", "-5.9%", "13.33", *["11,234,567"] * 4]])
    assert capsys.readouterr().out.split().count("hospitalisations") == 2
