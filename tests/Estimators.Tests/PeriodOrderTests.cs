namespace Sddf.Estimators.Tests;

public class PeriodOrderTests
{
    [Theory]
    [InlineData("9|10|100"), InlineData("-1.5|2|1e3"), InlineData("2023.25|2023.5|2023.75|2024")]
    [InlineData("2019-12-31|2020-1-5|2020-01-31"), InlineData("12/31/2019|1/31/2020|10/31/2020")]
    [InlineData("31/12/2019|15/1/2020|2/10/2020"), InlineData("01.12.2019|02.01.2020|01.02.2020")]
    [InlineData("31/12/19|31/01/20"), InlineData("31-Dec-19|31-Jan-20"), InlineData("31dec2019|01feb2020")]
    [
        InlineData("Dec 2019|Apr 2020|February 2021"),
        InlineData("Nov-99|Dec-99|Jan-00"),
        InlineData("2019m12|2020m2|2020m10")
    ]
    [InlineData("Q4 2019|Q1 2020|Q2 2020"), InlineData("2019Q4|2020Q1"), InlineData("Q3-19|Q4-19|Q1-20|Q2-20")]
    [InlineData("T4 19|T1 20"), InlineData("19Q4|20Q1"), InlineData("4. Quartal 2019|1. Quartal 2020")]
    [InlineData("3rd quarter 2019|1st quarter 2020"), InlineData("2019年9月|2019年10月|2020年1月")]
    [InlineData("11.2019|12.2019|01.2020"), InlineData("11.2019|1.202|2.202"), InlineData("2023.9|2023.10|2023.11")]
    [InlineData("112019|12020|022020"), InlineData("20199|201910|20201"), InlineData("31122019|01012020")]
    [InlineData("98|99|00|01"), InlineData("98|99|0|1"), InlineData("FY98|FY99|FY00"), InlineData("98/99|99/00|00/01")]
    [InlineData("FY2019|FY2020"), InlineData("2018/19|2019/20"), InlineData("Q4 2018/19|Q1 2019/20")]
    [InlineData("wave 2|wave 10"), InlineData("2019|2020*|2021 (provisional)"), InlineData("W52-2019|W1-2020")]
    public void Labels_that_are_numbers_or_dates_give_their_own_order(string inOrder)
    {
        string[] labels = inOrder.Split('|');
        Assert.Equal(labels, PeriodOrder.Of([.. labels.Reverse(), .. labels], arePeriods: true));
    }

    [Theory]
    [InlineData("1/2/2020|2/1/2020"), InlineData("2023.9|2023.1|2023.11"), InlineData("11-10|10-12|12-11")]
    [
        InlineData("Herbst 2019|Winter 2019"),
        InlineData("Nov|Dec|Jan"),
        InlineData("Q3|Q4|Q1"),
        InlineData("IV 2019|IX 2019")
    ]
    public void Dates_that_can_be_read_in_two_ways_or_in_none_are_refused(string labels) =>
        Assert.Contains(
            "--periods",
            Assert.Throws<InputException>(() => PeriodOrder.Of(labels.Split('|'), arePeriods: false)).Message
        );

    [Theory]
    [InlineData("after|before"), InlineData("7|none"), InlineData("5|95")]
    public void Other_names_go_by_the_alphabet_unless_they_are_periods(string inOrder)
    {
        string[] labels = inOrder.Split('|');
        Assert.Equal(labels, PeriodOrder.Of(labels.Reverse(), arePeriods: false));
        Assert.Throws<InputException>(() => PeriodOrder.Of(labels, arePeriods: true));
    }

    [Fact]
    public void A_list_gives_the_order_and_must_have_every_period()
    {
        Assert.Equal(
            ["Before", "2023.10", "2023.1"],
            PeriodOrder.AsListed(["2023.1", "Before", "2023.10"], ["before", "2023.10", "x", "2023.1"])
        );
        Assert.Contains("'b'", Assert.Throws<InputException>(() => PeriodOrder.AsListed(["a", "b"], ["a"])).Message);
    }
}
