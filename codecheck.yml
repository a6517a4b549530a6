---
# Written by `make baseline`. To make these files, run: make robustness ARGS="--config inputs=original"
version: https://codecheck.org.uk/spec/config/1.0/
manifest:
- file: results/original/claims.csv
  comment: Every claim, with its printed and recomputed value
- file: figures/original/meehan2020/published/fig01.png
  comment: Meehan 2020, Figure 1. Age structure and next-generation matrices
- file: figures/original/meehan2020/published/fig02.png
  comment: Meehan 2020, Figure 2. Reff, hospitalisations and deaths by supply
- file: figures/original/meehan2020/published/fig03.png
  comment: Meehan 2020, Figure 3. Optimal coverage of each age group
- file: figures/original/meehan2020/published/fig04.png
  comment: Meehan 2020, Figure 4. Herd-immunity threshold at 90% efficacy
- file: figures/original/meehan2020/published/fig05.png
  comment: Meehan 2020, Figure 5. Optimal coverage with 25% already immune, as the text describes
- file: figures/original/meehan2020/published/fig05_caption.png
  comment: Meehan 2020, Figure 5, as captioned. Optimal coverage with 25% already immune and 35% efficacy from age 60
- file: figures/original/meehan2020/published/tableS1.csv
  comment: Meehan 2020, Table S1. Model parameters
- file: figures/original/meehan2020/published/tableS2.csv
  comment: Meehan 2020, Table S2. Susceptibility and clinical fraction by age
- file: figures/original/meehan2020/published/tableS3.csv
  comment: Meehan 2020, Table S3. Infection hospitalisation ratio and infection fatality ratio (IFR) by age
- file: figures/original/meehan2020/published/figS01.png
  comment: Meehan 2020, Figure S1. Optimal coverage with 45% efficacy from age 60, as the text describes
- file: figures/original/meehan2020/published/figS01_caption.png
  comment: Meehan 2020, Figure S1, as captioned. Optimal coverage with 35% efficacy from age 60
- file: figures/original/meehan2020/published/figS02.png
  comment: Meehan 2020, Figure S2. Herd-immunity threshold at 90% efficacy, and 45% from age 60, as the text describes
- file: figures/original/meehan2020/published/figS02_caption.png
  comment: Meehan 2020, Figure S2, as captioned. Herd-immunity threshold at 70% efficacy, and 35% from age 60
- file: figures/original/meehan2020/published/figS03.png
  comment: Meehan 2020, Figure S3. Herd-immunity threshold at 70% efficacy, with uniform allocation
- file: figures/original/meehan2020/published/figS04.png
  comment: Meehan 2020, Figure S4. Herd-immunity threshold at 70% efficacy, with optimised allocation
- file: figures/original/meehan2020/published/figS05.png
  comment: Meehan 2020, Figure S5. Outcomes by supply when asymptomatic infections are 25% as infectious as clinical ones
- file: figures/original/meehan2020/published/figS06.png
  comment: Meehan 2020, Figure S6. Optimal coverage when asymptomatic infections are 25% as infectious as clinical ones
- file: figures/original/meehan2020/published/figS07.png
  comment: Meehan 2020, Figure S7. Outcomes by supply when asymptomatic infections are 75% as infectious as clinical ones
- file: figures/original/meehan2020/published/figS08.png
  comment: Meehan 2020, Figure S8. Optimal coverage when asymptomatic infections are 75% as infectious as clinical ones
- file: figures/original/meehan2020/published/figS09.png
  comment: Meehan 2020, Figure S9. Optimal coverage when only susceptibility varies with age (M2)
- file: figures/original/meehan2020/published/figS10.png
  comment: Meehan 2020, Figure S10. Optimal coverage when only the clinical fraction varies with age (M3)
- file: figures/original/meehan2020/published/oldest_first.png
  comment: Meehan 2020, Added figure. Two reference strategies compared with the optimum
- file: figures/original/meehan2020/published/table_readings.csv
  comment: Meehan 2020, Added table. The effect of each correction, by country
- file: figures/original/wiecek2021/published/fig01.png
  comment: Więcek 2021, Figure 1. Efficacy against antibody level
- file: figures/original/wiecek2021/published/fig02.png
  comment: Więcek 2021, Figure 2. The basic model
- file: figures/original/wiecek2021/published/fig03.png
  comment: Więcek 2021, Figure 3. Vaccination and infections over time
- file: figures/original/wiecek2021/published/fig04.png
  comment: Więcek 2021, Figure 4. The benefit of vaccinating faster
- file: figures/original/wiecek2021/published/fig05.png
  comment: Więcek 2021, Figure 5. The benefit of starting earlier
- file: figures/original/wiecek2021/published/fig06.png
  comment: Więcek 2021, Figure 6. Smaller doses against full doses
- file: figures/original/wiecek2021/published/fig07.png
  comment: Więcek 2021, Figure 7. The two-dose model
- file: figures/original/wiecek2021/published/fig08.png
  comment: Więcek 2021, Figure 8. Protection under three second-dose policies
- file: figures/original/wiecek2021/published/fig09.png
  comment: Więcek 2021, Figure 9. Delaying second doses against not delaying
- file: figures/original/wiecek2021/published/fig10.png
  comment: Więcek 2021, Figure 10. A less effective vaccine now, or waiting
- file: figures/original/wiecek2021/published/fig11.png
  comment: Więcek 2021, Figure 11. The two-vaccine model
- file: figures/original/wiecek2021/published/fig12.png
  comment: Więcek 2021, Figure 12. Vaccinating faster, by national income
- file: figures/original/wiecek2021/published/fig13.png
  comment: Więcek 2021, Figure 13. The epidemic in each age group
- file: figures/original/wiecek2021/published/fig14.png
  comment: Więcek 2021, Figure 14. Break-even speed-up for smaller doses
- file: figures/original/wiecek2021/published/fig15.png
  comment: Więcek 2021, Figure 15. Starting now and switching, or waiting
- file: figures/original/wiecek2021/published/fig16.png
  comment: Więcek 2021, Figure 16. Burden averted by second-dose policies
- file: figures/original/wiecek2021/published/fig17.png
  comment: Więcek 2021, Figure 17. Smaller doses in low-income countries
- file: figures/original/wiecek2021/published/table1.csv
  comment: Więcek 2021, Table 1. Clinical trials of dose sizes and intervals
- file: figures/original/wiecek2021/published/table2.csv
  comment: Więcek 2021, Table 2. Antibody levels and predicted efficacy of other dose sizes (rebuilt)
- file: figures/original/wiecek2021/published/table3.csv
  comment: Więcek 2021, Table 3. Model parameters
- file: figures/original/wiecek2021/published/conventions.png
  comment: Więcek 2021, Added figure. Where the gap between code and text arises
- file: figures/original/wiecek2021/published/table_dose_matching.csv
  comment: Więcek 2021, Added table. Matched rates of first doses (footnote 29)
- file: figures/original/wiecek2021/published/table_static_doses.csv
  comment: Więcek 2021, Added table. The best dose sizes before an epidemic (footnote 26)
- file: figures/original/wiecek2021/published/table_peer_reviewed.csv
  comment: 'Więcek 2021, Added table. Table 1 of the later, peer-reviewed version (PNAS 2022): deaths averted by smaller doses'
- file: figures/original/buckner2020/published/fig01.png
  comment: Buckner 2020, Figure 1. The model
- file: figures/original/buckner2020/published/fig02.png
  comment: 'Buckner 2020, Figure 2. Base scenario: optimal allocation by month'
- file: figures/original/buckner2020/published/fig03.png
  comment: 'Buckner 2020, Figure 3. Base scenario: the epidemic and its outcomes'
- file: figures/original/buckner2020/published/fig04.png
  comment: Buckner 2020, Figure 4. Optimal coverage (%) by group and scenario
- file: figures/original/buckner2020/published/fig05.png
  comment: 'Buckner 2020, Figure 5. Age-only groups: optimal allocation by month'
- file: figures/original/buckner2020/published/fig06.png
  comment: 'Buckner 2020, Figure 6. Age-only groups: the epidemic and its outcomes'
- file: figures/original/buckner2020/published/fig07.png
  comment: 'Buckner 2020, Figure 7. Strong non-pharmaceutical interventions (NPI): optimal allocation by month'
- file: figures/original/buckner2020/published/fig08.png
  comment: 'Buckner 2020, Figure 8. Strong non-pharmaceutical interventions (NPI): the epidemic and its outcomes'
- file: figures/original/buckner2020/published/fig09.png
  comment: 'Buckner 2020, Figure 9. Weak non-pharmaceutical interventions (NPI): optimal allocation by month'
- file: figures/original/buckner2020/published/fig10.png
  comment: 'Buckner 2020, Figure 10. Weak non-pharmaceutical interventions (NPI): the epidemic and its outcomes'
- file: figures/original/buckner2020/published/fig11.png
  comment: 'Buckner 2020, Figure 11. Weak vaccine: optimal allocation by month'
- file: figures/original/buckner2020/published/fig12.png
  comment: 'Buckner 2020, Figure 12. Weak vaccine: the epidemic and its outcomes'
- file: figures/original/buckner2020/published/fig13.png
  comment: 'Buckner 2020, Figure 13. Weak vaccine in seniors: optimal allocation by month'
- file: figures/original/buckner2020/published/fig14.png
  comment: 'Buckner 2020, Figure 14. Weak vaccine in seniors: the epidemic and its outcomes'
- file: figures/original/buckner2020/published/fig15.png
  comment: 'Buckner 2020, Figure 15. Low child susceptibility: optimal allocation by month'
- file: figures/original/buckner2020/published/fig16.png
  comment: 'Buckner 2020, Figure 16. Low child susceptibility: the epidemic and its outcomes'
- file: figures/original/buckner2020/published/fig17.png
  comment: 'Buckner 2020, Figure 17. Even susceptibility: optimal allocation by month'
- file: figures/original/buckner2020/published/fig18.png
  comment: 'Buckner 2020, Figure 18. Even susceptibility: the epidemic and its outcomes'
- file: figures/original/buckner2020/published/fig19.png
  comment: 'Buckner 2020, Figure 19. Ramp up: optimal allocation by month'
- file: figures/original/buckner2020/published/fig20.png
  comment: 'Buckner 2020, Figure 20. Ramp up: the epidemic and its outcomes'
- file: figures/original/buckner2020/published/fig21.png
  comment: 'Buckner 2020, Figure 21. Open schools: optimal allocation by month'
- file: figures/original/buckner2020/published/fig22.png
  comment: 'Buckner 2020, Figure 22. Open schools: the epidemic and its outcomes'
- file: figures/original/buckner2020/published/fig23.png
  comment: Buckner 2020, Figure 23. Optimal coverage (%) with partly effective vaccines, named by their efficacy against death and against infection
- file: figures/original/buckner2020/published/fig24.png
  comment: 'Buckner 2020, Figure 24. Partly effective vaccine, "All 65%": optimal allocation by month'
- file: figures/original/buckner2020/published/fig25.png
  comment: 'Buckner 2020, Figure 25. Partly effective vaccine, "All 65%": the epidemic and its outcomes'
- file: figures/original/buckner2020/published/fig26.png
  comment: 'Buckner 2020, Figure 26. Partly effective vaccine, "70%-30%": optimal allocation by month'
- file: figures/original/buckner2020/published/fig27.png
  comment: 'Buckner 2020, Figure 27. Partly effective vaccine, "70%-30%": the epidemic and its outcomes'
- file: figures/original/buckner2020/published/fig28.png
  comment: 'Buckner 2020, Figure 28. Partly effective vaccine, "90%-10%": optimal allocation by month'
- file: figures/original/buckner2020/published/fig29.png
  comment: 'Buckner 2020, Figure 29. Partly effective vaccine, "90%-10%": the epidemic and its outcomes'
- file: figures/original/buckner2020/published/table1.csv
  comment: Buckner 2020, Table 1. Contacts kept under distancing
- file: figures/original/buckner2020/published/table2.csv
  comment: Buckner 2020, Table 2. Base parameters, printed and derived
- file: figures/original/buckner2020/published/table3.csv
  comment: Buckner 2020, Table 3. The scenarios
- file: figures/original/buckner2020/published/methods.png
  comment: Buckner 2020, Added figure. Our optimiser compared with the paper's, in the Base scenario
- file: figures/original/buckner2020/published/specifications.png
  comment: Buckner 2020, Added figure. The gain from optimal allocation, by specification
- file: figures/original/buckner2020/published/ambiguities.png
  comment: Buckner 2020, Added figure. One-way sensitivity analysis of the unspecified assumptions and inputs
- file: figures/original/buckner2020/published/oldest_first.png
  comment: Buckner 2020, Added figure. Two reference strategies compared with the optimum
- file: figures/original/robustness/overview.png
  comment: Sensitivity analysis. How often each conclusion is true
- file: figures/original/robustness/price.png
  comment: Sensitivity analysis. Regret under misspecification
- file: figures/original/robustness/structure.png
  comment: Sensitivity analysis. Other model structures
- file: figures/original/robustness/effects_meehan2020.png
  comment: Sensitivity analysis. The effects of Meehan 2020
- file: figures/original/robustness/effects_wiecek2021.png
  comment: Sensitivity analysis. The effects of Więcek 2021
- file: figures/original/robustness/effects_buckner2020.png
  comment: Sensitivity analysis. The effects of Buckner 2020
- file: figures/original/robustness/map_m-halving.png
  comment: 'Sensitivity analysis. Map for Meehan 2020: Targeting halves the doses needed to avert deaths'
- file: figures/original/robustness/map_m-middle-aged-first.png
  comment: 'Sensitivity analysis. Map for Meehan 2020: Ages 30-59 come first to minimise transmission'
- file: figures/original/robustness/map_m-old-first-deaths.png
  comment: 'Sensitivity analysis. Map for Meehan 2020: Ages 60+ come first for deaths and hospitalisations'
- file: figures/original/robustness/map_m-switch.png
  comment: 'Sensitivity analysis. Map for Meehan 2020: Priority switches to ages 30-59 at herd immunity'
- file: figures/original/robustness/map_m-double-deaths.png
  comment: 'Sensitivity analysis. Map for Meehan 2020: Targeting doubles the deaths averted'
- file: figures/original/robustness/map_w-small-doses-save.png
  comment: 'Sensitivity analysis. Map for Więcek 2021: Highly effective small doses always avert over 10%'
- file: figures/original/robustness/map_w-wide-range.png
  comment: 'Sensitivity analysis. Map for Więcek 2021: Small doses mostly avert over 10%, at 50-95% efficacy'
- file: figures/original/robustness/map_w-delay-saves.png
  comment: 'Sensitivity analysis. Map for Więcek 2021: Delaying second doses typically cuts deaths by over 10%'
- file: figures/original/robustness/map_w-now-typically.png
  comment: 'Sensitivity analysis. Map for Więcek 2021: A weaker vaccine now mostly beats waiting'
- file: figures/original/robustness/map_b-deaths-17.png
  comment: 'Sensitivity analysis. Map for Buckner 2020: Prioritising reduces deaths'
- file: figures/original/robustness/map_b-gain-infections.png
  comment: 'Sensitivity analysis. Map for Buckner 2020: Prioritising reduces life-years lost and infections'
- file: figures/original/robustness/map_b-older-essential.png
  comment: 'Sensitivity analysis. Map for Buckner 2020: Older essential workers are targeted for each objective'
- file: figures/original/robustness/map_b-by-objective.png
  comment: 'Sensitivity analysis. Map for Buckner 2020: The objective decides between workers and seniors'
- file: figures/original/robustness/map_b-not-exhausted.png
  comment: 'Sensitivity analysis. Map for Buckner 2020: The optimum moves on before a group is fully vaccinated'
- file: figures/original/robustness/map_b-essential-first.png
  comment: 'Sensitivity analysis. Map for Buckner 2020: The first three months follow the paper''s order in full'
- file: figures/original/robustness/map_b-whiskers-widen.png
  comment: 'Sensitivity analysis. Map for Buckner 2020: Precise priorities matter less as coverage rises'
- file: figures/original/robustness/map_b-sacrifices.png
  comment: 'Sensitivity analysis. Map for Buckner 2020: Infections suffer most from pursuing another objective'
