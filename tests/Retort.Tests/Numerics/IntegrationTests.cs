using Retort.Numerics;

namespace Retort.Tests;

public class IntegrationTests
{
    private const double Start = 0.7;

    // Not 0.4, where the leading error of the Radau cubic happens to vanish.
    private const double Inside = 0.75;

    [Theory]
    [InlineData(nameof(DormandPrince))]
    [InlineData(nameof(Radau))]
    public void Global_error_falls_with_the_fifth_power_of_the_step(string method)
    {
        double Error(int steps) => KnownOde.Smooth().ErrorAt(FixedSteps(method, 2.0 / steps, steps).Last, 1);

        Assert.InRange(Math.Log2(Error(80) / Error(160)), 4.7, 5.4);
    }

    [Theory]
    [InlineData(nameof(DormandPrince), 4)]
    [InlineData(nameof(Radau), 3)]
    public void Dense_output_has_its_order_inside_a_step(string method, int order)
    {
        double Error(double h) => KnownOde.Smooth().ErrorAt(FixedSteps(method, h, 1).Last, Inside);

        Assert.Equal(order + 1, Math.Log2(Error(0.02) / Error(0.01)), tolerance: 0.3);
    }

    [Theory]
    [InlineData(nameof(DormandPrince))]
    [InlineData(nameof(Radau))]
    public void Error_estimate_falls_with_the_power_that_the_controller_assumes(string method)
    {
        double measured = Math.Log2(FixedSteps(method, 0.02, 1).Estimate / FixedSteps(method, 0.01, 1).Estimate);

        Assert.Equal(Stepper(method).ErrorOrder, measured, tolerance: 0.3);
    }

    [Theory]
    [InlineData(1e-5)]
    [InlineData(1e-8)]
    [InlineData(1e-11)]
    public void Smooth_problem_stays_explicit_and_follows_the_tolerance(double tolerance)
    {
        var problem = KnownOde.Smooth();

        var (integrator, worst) = Integrate(problem, tolerance);

        Assert.False(integrator.IsStiff);
        Assert.InRange(worst, 0, 30 * tolerance);
        Assert.InRange(problem.Evaluations, 1, 60 * Math.Pow(tolerance, -1.0 / 5));
    }

    [Theory]
    [InlineData(1e4)]
    [InlineData(1e8)]
    [InlineData(1e14)]
    public void Stiff_problem_turns_implicit_and_its_cost_does_not_grow_with_the_stiffness(double rate)
    {
        var problem = KnownOde.Stiff(rate);

        var (integrator, worst) = Integrate(problem, 1e-8);

        Assert.True(integrator.IsStiff);
        Assert.InRange(worst, 0, 1e-6);
        Assert.InRange(problem.Evaluations, 1, 10_000);
    }

    [Fact]
    public void Robertson_problem_gives_the_published_values()
    {
        // The reference solution at t = 1e11 from the Test Set for IVP Solvers (Mazzia and Magherini), problem ROBER.
        Case robertson = Ideal.Liquid(
            "batch",
            1e11,
            """
            {equation: A -> B, k: 0.04 1/s}, {equation: 2 B -> B + C, k: 3e7 m^3/(mol*s)},
             {equation: B + C -> A + C, k: 1e4 m^3/(mol*s)}
            """
        );

        Close.To(0.2083340149701255e-7, robertson.Ask("C_A"));
        Close.To(0.8333360770334713e-13, robertson.Ask("C_B"));
    }

    [Fact]
    public void Right_side_without_a_value_gives_no_step()
    {
        var undefined = new KnownOde((_, _) => [double.NaN], (_, _) => [0]) { Exact = _ => [1] };

        Assert.Null(new Integrator(undefined, new Tolerance(1e-8, [1]), 0, [1], 0.1).Step(1));
    }

    private static IStepper Stepper(string method)
    {
        // So tight that Radau's Newton iteration adds nothing to the error being measured.
        var tolerance = new Tolerance(1e-13, [1, 1]);
        var problem = KnownOde.Smooth();
        return method == nameof(Radau) ? new Radau(problem, tolerance) : new DormandPrince(problem, tolerance);
    }

    private static (DenseStep Last, double Estimate) FixedSteps(string method, double h, int count)
    {
        IStepper stepper = Stepper(method);
        double[] y = KnownOde.Smooth().Exact(Start);
        stepper.Restart(Start, y);
        for (int n = 0; ; n++)
        {
            double estimate = stepper.Attempt(Start + n * h, y, h);
            Assert.True(double.IsFinite(estimate));
            DenseStep step = stepper.Accept(Start + n * h, y, h);
            if (n == count - 1)
                return (step, estimate);
            y = step.Last;
        }
    }

    private static (Integrator Integrator, double WorstError) Integrate(KnownOde problem, double tolerance)
    {
        const double End = 10;
        double[] start = problem.Exact(0);
        var integrator = new Integrator(problem, new Tolerance(tolerance, new double[start.Length]), 0, start, 1e-3);
        double worst = 0;
        while (integrator.Time < End)
        {
            DenseStep? step = integrator.Step(End);
            Assert.NotNull(step);
            worst = Math.Max(worst, Math.Max(problem.ErrorAt(step, Inside), problem.ErrorAt(step, 1)));
        }
        Assert.Equal(End, integrator.Time);
        return (integrator, worst);
    }
}
