import logging

from vaxalloc.cli.terminal import say_table, showing_progress


def test_a_wide_table_breaks_its_headings_between_words(capsys):
    columns = ["plan", "hospitalisations per 100,000", "gain of this plan", "worst regret", "infections"]
    columns += ["hospitalisations", "deaths", "yll"]
    say_table("Plans", columns, [["most contacts first", "128.8", "-5.9%", "13.33", *["11,234,567"] * 4]])
    assert capsys.readouterr().out.split().count("hospitalisations") == 2


def test_only_a_warning_is_shown_at_once_even_with_no_terminal(capsys):
    progress = logging.getLogger("vaxalloc.progress")
    with showing_progress("Loading"):
        progress.info("Optimising")
        progress.warning("Compiling the model")
        assert capsys.readouterr() == ("", "Compiling the model\n")
