using Retort.Compilation;
using Retort.Diagnostics;
using Retort.Numerics;
using Retort.Reactors;
using Retort.Studies;
using Retort.Symbolics;
using static Retort.Tests.Scaled;

namespace Retort.Tests;

public class MeshTests
{
    [Fact]
    public void Halving_the_steps_in_a_pellet_quarters_the_error()
    {
        var (unit, frame) = Derive<PelletUnit>(Pellet(FirstOrder(9)));

        IsOfSecondOrder(unit.Balances.Problem, new Kernel(unit.Arguments).Evaluate(frame), 9 * Sphere(3));
    }

    [Theory]
    [InlineData("5", 0.20440752439039242)]
    [InlineData("1e9", 0.1353352837779538)]
    public void Halving_the_steps_in_a_tube_quarters_the_error_at_any_Peclet_number(string peclet, double closedForm)
    {
        var (unit, frame) = Derive<MarchingUnit>(Flow(FirstOrder(2), $"type: pfr, volume: 1 m^3, peclet: {peclet}"));

        IsOfSecondOrder(unit.Dispersion!, frame, closedForm);
    }

    [Theory]
    [InlineData("9 * c^2 * exp(20 - (1e4 K) / T)")]
    [InlineData("90 * c^0.5")]
    public void The_slopes_of_a_mean_rate_are_those_of_differences(string law)
    {
        string reaction = $"{{equation: A -> B, rate: (1 mol/(m^3*s)) * {law}, heat-of-reaction: -20 J/mol}}";
        string catalyst = $"{Pores}, film-coefficient: 20 m/s, conductivity: 1 W/(m*K), film-heat-coefficient: 9 W/(m^2*K)";
        var (unit, frame) = Derive<PelletUnit>(Pellet(reaction, catalyst, more: "B: 1 mol/m^3"));
        var procedure = new MeshProcedure(unit.Balances.Problem);
        double[] arguments = new Kernel(unit.Arguments).Evaluate(frame);
        double Scaling(int k, double by) => procedure.Run([.. arguments.Select((a, i) => i == k ? a * by : a)], false)[0];

        double[] results = procedure.Run(arguments, withGradient: true);

        foreach (var (k, argument) in arguments.Index())
        {
            double difference = (Scaling(k, 1.0001) - Scaling(k, 0.9999)) / 2e-4;
            Close.To(difference, argument * results[1 + k], relative: 1e-3, absolute: 1e-3 * results[0]);
        }
    }

    private static (T Unit, double[] Frame) Derive<T>(string text)
        where T : UnitModel
    {
        Model model = Case.Parse(text).Derive(new DiagnosticBag())!;
        double[] frame = model.Inputs.Symbols.NewFrame();
        model.Prepare(frame);
        return ((T)model.Sheet.Reactors[0].Stages[0].Unit, frame);
    }

    private static void IsOfSecondOrder(MeshProblem problem, double[] frame, double exact)
    {
        var bound = new MeshKernel.Bound(new MeshKernel(problem), frame);
        double Error(int parts) =>
            bound.Sums(new MeshSolver(bound).Drift(Mesh.Graded(1, bound.Guess).Divided(parts))!).Sums[0] - exact;

        Assert.InRange(Math.Log2(Error(64) / Error(128)), 1.9, 2.1);
    }
}
