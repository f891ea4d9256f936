namespace RouteScreen.Hazards.Failures;

/// <summary>One step in reaching a cause's rates. <paramref name="Factor"/> is null where the step is not a plain multiplication.</summary>
internal sealed record DerivationStep(FailureCause Cause, string Step, double? Factor, SizeRates After, string Source);

/// <summary>Failure rates being worked out, with the record of each step.</summary>
internal sealed class Derivation
{
    private readonly SizeRates[] _rates = new SizeRates[Enum.GetValues<FailureCause>().Length];

    public List<DerivationStep> Steps { get; } = [];

    public List<string> Unconfirmed { get; } = [];

    public List<Notice> Notices { get; } = [];

    public FailureRates Rates => FailureRates.Of(cause => this[cause]);

    public SizeRates this[FailureCause cause] => _rates[(int)cause];

    public void Set(FailureCause cause, string step, SizeRates rates, string source) => Add(new(cause, step, null, rates, source));

    /// <summary>Like <see cref="Set"/>, but records nothing if the rates stay as they are.</summary>
    public void Change(FailureCause cause, string step, SizeRates rates, string source)
    {
        if (rates != this[cause])
        {
            Set(cause, step, rates, source);
        }
    }

    public void Scale(FailureCause cause, string step, double factor, string source)
    {
        if (factor != 1 && this[cause].Total > 0)
        {
            Add(new(cause, step, factor, this[cause].Times(factor), source));
        }
    }

    private void Add(DerivationStep step)
    {
        _rates[(int)step.Cause] = step.After;
        Steps.Add(step);
    }
}
